"""BCF topics, for the walls and checks that need attention."""
