from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("elicit", "0007_glossed_texts"),
    ]

    operations = [
        migrations.AddField(
            model_name="lexeme",
            name="marks",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="lexeme",
            name="underlying",
            field=models.TextField(blank=True, default=""),
        ),
        migrations.AddField(
            model_name="project",
            name="minor_rules",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="wordclass",
            name="affixes",
            field=models.JSONField(default=list),
        ),
    ]
