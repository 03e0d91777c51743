"""A whole building: its roofs on plan, and every step, parapet and valley between them."""
