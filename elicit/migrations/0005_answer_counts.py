from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("elicit", "0004_bound_words_and_notes"),
    ]

    operations = [
        migrations.AddField(
            model_name="answer",
            name="counts",
            field=models.JSONField(default=list),
        ),
    ]
