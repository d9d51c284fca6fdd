"""What is asked: reading and validating an assignment file."""
