"""Django's settings. What differs between installations comes from the environment."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import dj_database_url
import fontpkg_noto_sans
from django.conf.locale import LANG_INFO

from analyzers import limits
from analyzers.errors import MorphloomError
from elicit.datafolder import data_folder, secret_key


def _number(name: str, default: int) -> int:
    given = os.environ.get(name) or str(default)
    if not given.isdecimal():
        raise MorphloomError(f"{name} is “{given}”. Set it to a whole number.")
    return int(given)


def _switch(name: str) -> bool:
    if (given := os.environ.get(name, "")) not in ("", "0", "1"):
        raise MorphloomError(f"{name} is “{given}”. Set it to 1 or 0.")
    return given == "1"


PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
DATA = data_folder()
DATABASE_URL = os.environ.get("DATABASE_URL", "")

DEBUG = _switch("MORPHLOOM_DEBUG")
SECRET_KEY = os.environ.get("MORPHLOOM_SECRET_KEY", "")
# With a shared database nothing is kept on this disk: a key made here would differ between servers.
if not DATABASE_URL:
    DATA.mkdir(mode=0o700, parents=True, exist_ok=True)
    SECRET_KEY = SECRET_KEY or secret_key(DATA)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("MORPHLOOM_HOSTS", "").replace(",", " ").split()

# Behind a proxy that ends TLS, and sets X-Forwarded-Proto and X-Forwarded-For.
HTTPS = _switch("MORPHLOOM_HTTPS")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT = HTTPS
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if HTTPS else None
SECURE_REDIRECT_EXEMPT = [r"^health/$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = HTTPS
# Entering browsers' preload lists is hard to take back, and is for the domain's owner to decide.
SILENCED_SYSTEM_CHECKS = ["security.W021"]

INSTALLED_APPS = [
    "elicit.apps.ElicitConfig",
    "elicit.annotation",
    "elicit.discovery",
    "elicit.questions",
    "elicit.recordings",
    "elicit.team",
    "elicit.transfer",
    "elicit.workbench",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "template_partials",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "elicit.web.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "elicit.web.middleware.Faults",
]
ROOT_URLCONF = "elicit.urls"
WSGI_APPLICATION = "elicit.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "elicit.web.access.project_context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "template_partials.templatetags.partials",
                "elicit.web.tags",
            ],
        },
    }
]
FORM_RENDERER = "elicit.web.forms.Renderer"

DATABASES: dict[str, Any] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA / "morphloom.sqlite3",
        # An open connection keeps the log's index, without which a full disk could not be read.
        "CONN_MAX_AGE": None,
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": (
                "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; "
                "PRAGMA journal_size_limit=67108864"
            ),
        },
    }
}
if DATABASE_URL:
    try:
        if not DATABASE_URL.startswith(("postgres://", "postgresql://")):
            raise ValueError
        DATABASES["default"] = dj_database_url.config(conn_max_age=60, conn_health_checks=True)
    except ValueError:
        raise MorphloomError(
            "DATABASE_URL should look like postgres://USER:PASSWORD@HOST/NAME, with any "
            "punctuation in the password percent-encoded."
        ) from None
    if not find_spec("psycopg"):
        raise MorphloomError("DATABASE_URL needs a driver. Install Morphloom's `postgres` extra.")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
STORAGES = {
    "default": {"BACKEND": "elicit.core.file_storage.DatabaseStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
JOB_SECONDS = _number("MORPHLOOM_JOB_SECONDS", 3600)
JOB_MEGABYTES = _number("MORPHLOOM_JOB_MEGABYTES", 0)
JOB_LEASE_SECONDS = 20
RECORDING_MEGABYTES = _number("MORPHLOOM_RECORDING_MEGABYTES", 1000)  # for each project

AUTH_USER_MODEL = "elicit.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
# Browsers share cookies between ports, and other local apps use Django's default names.
SESSION_COOKIE_NAME = "morphloom_session"
CSRF_COOKIE_NAME = "morphloom_csrf"

DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 2**20  # a pasted text of a million words, percent-encoded
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5 * limits.CELLS.most  # a page sends up to four for each cell

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", fontpkg_noto_sans.ROOT / "files")]
WHITENOISE_USE_FINDERS = True  # so there is no collectstatic step

LANGUAGE_CODE = "en"
LOCALE_PATHS = [PACKAGE / "locale"]
# Only languages with a catalogue: otherwise Django's own messages would come in a second language.
LANGUAGES = [
    (code, LANG_INFO.get(code, {}).get("name_local", code))
    for folder in sorted(["en", *(path.name for path in PACKAGE.glob("locale/*"))])
    for code in [folder.lower().replace("_", "-")]
]
LANGUAGE_COOKIE_NAME = "morphloom_language"
LANGUAGE_COOKIE_AGE = 400 * 24 * 3600  # the longest that browsers allow
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "elicit": {"level": "INFO"},
        "django": {"handlers": [], "level": "WARNING"},
        "django.server": {"handlers": [], "level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}
