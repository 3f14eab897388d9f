title: Saved
tests:
  - {name: picture, scene: scene.yaml, image: out.png, points: 10}
  - {scene: scene.yaml, numbers: {file: view.txt, stage: view}, points: 4, visibility: hidden}
tolerances: {color_levels: 6}
deductions: {view_translation_sign: 3}
default_deduction: 1
unexplained_credit: 0
