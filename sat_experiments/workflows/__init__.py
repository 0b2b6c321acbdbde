"""What a user asks for, from start to end. The library and the commands call these."""
