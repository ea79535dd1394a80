"""The app's settings, on a data folder that lasts as long as the test run."""

import atexit
import os
import shutil
import tempfile

os.environ["MORPHLOOM_DATA"] = tempfile.mkdtemp(prefix="morphloom-tests-")
atexit.register(shutil.rmtree, os.environ["MORPHLOOM_DATA"], ignore_errors=True)
# Never the database of an installation that this shell happens to name.
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the other core has tests of its own
os.environ["MORPHLOOM_SECRET_KEY"] = "only for tests"
# Playwright keeps an event loop running, which Django would take for an async view.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from elicit.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # saves listing the static files for every test
