from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("elicit", "0009_formations"),
    ]

    operations = [
        migrations.AddField(
            model_name="wordclass",
            name="tables",
            field=models.JSONField(default=list),
        ),
    ]
