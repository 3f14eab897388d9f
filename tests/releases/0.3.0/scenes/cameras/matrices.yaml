# A Vulkan program's own matrices, row by row.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  view_matrix: [[0.8, 0, 0.6, 0], [0.168, 0.96, -0.224, -1.05], [-0.576, 0.28, 0.768, -8], [0, 0, 0, 1]]
  projection_matrix: [[2.55, 0, 0, 0], [0, -3.4, 0, 0], [0, 0, -1.25, -3.75], [0, 0, -1, 0]]
options: {width: 320, height: 240, convention: vulkan}
