# A trellis that is one square with holes. The light passes through them too.
scene:
  background: [0.55, 0.7, 0.9]
  ambient: [0.2, 0.22, 0.26]
  lights: [{direction: [1, -1.3, -1.4], color: [0.9, 0.85, 0.75]}]
  nodes:
    - name: trellis
      mesh:
        positions: [-1.5, 0, 0, 1.5, 0, 0, 1.5, 2, 0, -1.5, 2, 0]
        uvs: [0, 0, 3, 3, 1, 5, -2, 2]
        indices: [0, 1, 2, 0, 2, 3]
      material:
        color: [0.6, 0.3, 0.12]
        opacity_texture: {file: bars.ppm}
        alpha_mode: cutout
    - name: ground
      mesh: {positions: [-9, 0, 9, 9, 0, 9, 9, 0, -9, -9, 0, -9], indices: [0, 1, 2, 0, 2, 3]}
      material: {color: [0.6, 0.6, 0.55]}
camera:
  look_at: {eye: [4.5, 3.6, 4.5], target: [0.6, 0.6, -0.6]}
  perspective: {fovy_degrees: 32, near: 1, far: 40}
options: {width: 320, height: 240, samples: 16, srgb: true, shadows: true}
