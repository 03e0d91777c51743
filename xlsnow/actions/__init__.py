"""What a command or a ribbon button does. Each returns data, and neither prints nor asks."""
