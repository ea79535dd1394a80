"""Django's settings. What differs between installations comes from the environment."""

import os
from pathlib import Path
from typing import Any

import dj_database_url
import fontpkg_noto_sans

from elicit.datafolder import data_folder, secret_key

PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
DATA = data_folder()

DEBUG = os.environ.get("MORPHLOOM_DEBUG") == "1"
SECRET_KEY = os.environ.get("MORPHLOOM_SECRET_KEY") or secret_key(DATA)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("MORPHLOOM_HOSTS", "").replace(",", " ").split()

INSTALLED_APPS = [
    "elicit.apps.ElicitConfig",
    *sorted(f"elicit.{path.parent.name}" for path in PACKAGE.glob("*/apps.py")),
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
    "elicit.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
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
                "elicit.access.project_context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "template_partials.templatetags.partials",
                "elicit.templatetags.morphloom",
            ],
        },
    }
]
FORM_RENDERER = "elicit.forms.base.Renderer"

DATABASES: dict[str, Any] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA / "morphloom.sqlite3",
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }
}
if os.environ.get("DATABASE_URL"):
    DATABASES["default"] = dj_database_url.config(conn_max_age=60, conn_health_checks=True)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
MEDIA_ROOT = DATA / "files"  # never served directly: downloads go through an access check

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
JOB_SECONDS = int(os.environ.get("MORPHLOOM_JOB_SECONDS", 3600))
JOB_LEASE_SECONDS = 20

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
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # a tick for each cell of a large table

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", fontpkg_noto_sans.ROOT / "files")]
WHITENOISE_USE_FINDERS = True  # so there is no collectstatic step

LANGUAGE_CODE = "en"
LOCALE_PATHS = [PACKAGE / "locale"]
# Only languages with a catalogue: otherwise Django's own messages would come in a second language.
LANGUAGES = [
    (code, code)
    for code in ["en", *(path.name.lower().replace("_", "-") for path in PACKAGE.glob("locale/*"))]
]
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.server": {"handlers": [], "level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}
