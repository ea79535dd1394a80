"""The screens, one module each. `elicit.access.project_view` guards those of a project."""
