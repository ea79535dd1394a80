"""The entry point for a WSGI server."""

import os

from django.core.wsgi import get_wsgi_application

from analyzers.reuse import keep_results

keep_results()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "elicit.settings")
application = get_wsgi_application()
