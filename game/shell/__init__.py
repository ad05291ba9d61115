"""What both modes share: the window, scenes, input, drawing, sound, settings and saves."""
