# Two overlapping triangles: the scene of the second assignment in the course GAMES101.
scene:
  nodes:
    - name: green
      mesh: {positions: [2, 0, -2,  0, 2, -2,  -2, 0, -2]}
      material: {color: [0.85098, 0.93333, 0.72549]}
    - name: blue
      mesh: {positions: [3.5, -1, -5,  2.5, 1.5, -5,  -1, 0.5, -5]}
      material: {color: [0.72549, 0.85098, 0.93333]}
camera:
  look_at: {eye: [0, 0, 5], target: [0, 0, 0], up: [0, 1, 0]}
  perspective: {fovy_degrees: 45, near: 0.1, far: 50}
options: {width: 700, height: 700}
