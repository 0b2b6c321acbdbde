"""When to restart: the policies, what they see, and restarting itself."""
