from django.db import models
from django.urls import reverse
from django.utils import timezone

from elicit.models import Answer, Lexeme, Membership, Role, User


class Recording(models.Model):
    """Of an answer's form, or else of a sentence with the word. It outlives a later answer."""

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="recordings")
    answer = models.ForeignKey(Answer, models.CASCADE, null=True, related_name="recordings")
    text = models.TextField()  # what is said
    translation = models.TextField(blank=True)
    account = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    author = models.TextField()  # the account's name, which stays when the account goes
    created = models.DateTimeField(default=timezone.now)
    request_id = models.CharField(max_length=64)
    file = models.FileField()  # its name ends as its format's files do
    size = models.PositiveIntegerField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text

    def get_absolute_url(self) -> str:
        return reverse("recording", args=[self.lexeme.project_id, self.pk])

    @property
    def extension(self) -> str:
        return str(self.file.name).rpartition(".")[2]

    def may_be_deleted_by(self, member: Membership) -> bool:
        """People may take their own voice back, whatever their role has become."""
        return self.account_id == member.user_id or member.may(Role.LINGUIST)
