"""Limits on wrong passwords. They are counted in the database, so all web processes share them."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from elicit.models import SignInAttempt

MINUTES = 15
TRIES = 10  # at one account from one address
# Higher, since a whole workshop may share an address, and an outsider must not easily lock
# someone out of an account.
WIDER_TRIES = 100  # at one account from anywhere, or at any accounts from one address


def may_try(username: str, address: str) -> bool:
    """Counts a try, before the password is checked, so that tries sent together all count."""
    account, attempts = _account(username), SignInAttempt.objects
    with transaction.atomic():
        attempts.filter(created__lt=timezone.now() - timedelta(minutes=MINUTES)).delete()
        this = attempts.create(account=account, address=address[:64])
    at_account = attempts.filter(account=account)
    allowed = (
        at_account.filter(address=this.address).count() <= TRIES
        and at_account.count() <= WIDER_TRIES
        and attempts.filter(address=this.address).count() <= WIDER_TRIES
    )
    if not allowed:
        this.delete()  # or else the wait would never end for someone who keeps trying
    return allowed


def succeeded(username: str, address: str) -> None:
    SignInAttempt.objects.filter(account=_account(username), address=address[:64]).delete()


def _account(username: str) -> str:
    return salted_hmac("sign in", username, algorithm="sha256").hexdigest()
