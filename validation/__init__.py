"""The product against closed forms and published figures, and against the clock."""
