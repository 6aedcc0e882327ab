"""Reading anyone's measurements, as people save them. `measurements.read` is the way in."""
