from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("elicit", "0008_stated_morphemes"),
    ]

    operations = [
        migrations.AddField(
            model_name="project",
            name="formations",
            field=models.JSONField(default=list),
        ),
    ]
