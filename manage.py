#!/usr/bin/env python
"""Django's management commands, on the data folder that MORPHLOOM_DATA names."""

import os
import sys

if __name__ == "__main__":
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "elicit.settings")
    execute_from_command_line(sys.argv)
