"""Line-item budgets and forms, whose labels run down the side."""
