"""The right analysis chosen in context, by guided learning (Georgiev et al. 2012)."""
