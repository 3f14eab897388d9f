# Houses around a paved square. The COLMAP model beside this file sees it through four lenses:
#   frustum render square.yaml --cameras . -o '{camera}.png'
scene:
  background: [0.45, 0.62, 0.88]
  ambient: [0.3, 0.32, 0.38]
  lights: [{direction: [1.2, -2, -1.6], color: [0.8, 0.74, 0.62]}]
  nodes:
    - name: paving
      mesh:
        positions: [-40, 0, 40, 40, 0, 40, 40, 0, -40, -40, 0, -40]
        uvs: [0, 0, 50, 0, 50, 50, 0, 50]
        indices: [0, 1, 2, 0, 2, 3]
      material:
        color: [0.75, 0.72, 0.66]
        # Four texels, light and dark.
        texture: {image: {format: raw, width: 2, height: 2, channels: 1, data: "/6qq/w=="}, filter: nearest}
    - name: north
      children: &row
        - {file: ../models/house.obj, transform: [{translate: [-2.3, 0, -4.8]}]}
        - {file: ../models/house.obj, transform: [{scale: [1, 1.25, 1]}, {translate: [0, 0, -4.8]}]}
        - {file: ../models/house.obj, transform: [{translate: [2.3, 0, -4.8]}]}
    - {name: west, transform: [{rotate: {axis: [0, 1, 0], degrees: 90}}], children: *row}
    - {name: south, transform: [{rotate: {axis: [0, 1, 0], degrees: 180}}], children: *row}
    - {name: east, transform: [{rotate: {axis: [0, 1, 0], degrees: 270}}], children: *row}
camera:
  look_at: {eye: [0.4, 1.3, -0.6], target: [0.4, 1.3, -5]}
  intrinsics:
    K: [[150, 0, 159.5], [0, 150, 119.5], [0, 0, 1]]
    model: opencv
    distortion: [-0.22, 0.035, 0, 0]
    near: 0.1
    far: 60
options: {width: 320, height: 240, samples: 16, srgb: true, shadows: true}
