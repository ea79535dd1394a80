"""Links that set a new password.

Whoever makes such a link can use it too. So an owner may make one only for an account that opens
nothing but projects of that owner's. Any other account's link is made at the server's console.
"""

from datetime import timedelta

from django.core import signing
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from elicit.models import Role, User

RESET_HOURS = 24
_SALT = "password reset"


def may_reset(owner: User, user: User) -> bool:
    if user == owner or user.is_superuser or not owner.is_active:
        return False
    # Deleted projects count, since they can be brought back.
    theirs = set(user.memberships.values_list("project", flat=True))
    owned = set(owner.memberships.filter(role=Role.OWNER).values_list("project", flat=True))
    return bool(theirs) and theirs <= owned


def reset_path(user: User, owner: User | None) -> str:
    """Without an owner, the link is the console's."""
    key = signing.dumps([user.pk, owner and owner.pk, _state(user)], salt=_SALT)
    return reverse("reset", args=[key.replace(":", ".")])


def account_for(key: str) -> User | None:
    try:
        user_id, owner_id, state = signing.loads(
            key.replace(".", ":"), salt=_SALT, max_age=timedelta(hours=RESET_HOURS)
        )
    except signing.BadSignature:
        return None
    user = User.objects.filter(pk=user_id, is_active=True).first()
    if user is None or not constant_time_compare(state, _state(user)):
        return None
    if owner_id is None:
        return user
    # Asked again, because the account may have joined another project since.
    owner = User.objects.filter(pk=owner_id).first()
    return user if owner and may_reset(owner, user) else None


def _state(user: User) -> str:
    """It changes with a new password or a sign-in, which ends every link made before."""
    signed_in = user.last_login.timestamp() if user.last_login else ""
    return salted_hmac(_SALT, f"{user.password} {signed_in}", algorithm="sha256").hexdigest()[:16]
