# A shadow: the house, flattened along the light onto z = 0, which is turned to be the ground.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-2, -3, -1], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
    - name: shadow
      file: ../models/house.obj
      material: {color: [0.3, 0.3, 0.35]}
      transform:
        - rotate: {axis: [1, 0, 0], degrees: 90}
        - project_parallel: {direction: [-2, 1, -3]}
        - rotate: {axis: [1, 0, 0], degrees: -90}
camera:
  look_at: {eye: [-4.5, 5, 6], target: [-0.6, 0.7, -0.3]}
  perspective: {fovy_degrees: 32, near: 3, far: 16}
options: {width: 320, height: 240}
