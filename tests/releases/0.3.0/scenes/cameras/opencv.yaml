# A calibrated camera, as cv2.calibrateCamera and cv2.Rodrigues describe it.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  opencv_pose:
    rotation: [[0.8, 0, -0.6], [0.168, -0.96, 0.224], [-0.576, -0.28, -0.768]]
    translation: [0, 1.05, 8]
  intrinsics: {fx: 400, fy: 400, cx: 159.5, cy: 119.5, near: 3, far: 12}
options: {width: 320, height: 240}
