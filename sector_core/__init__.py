"""Find and explore protein sectors."""
