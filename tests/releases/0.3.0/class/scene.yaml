scene:
  nodes:
    - mesh: {positions: [-1, -1, 0, 1, -0.6, 0, -0.4, 1, 0], colors: [1, 0, 0, 0, 1, 0, 0, 0, 1]}
camera: {look_at: {eye: [0, 0, 3]}, perspective: {fovy_degrees: 45, near: 1, far: 9}}
options: {width: 24, height: 16}
