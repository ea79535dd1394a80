"""What all pages share: access, base forms, middleware, navigation and template tags."""
