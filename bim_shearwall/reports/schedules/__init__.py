"""The schedules of walls, assemblies, hold-downs and reactions."""
