// glTF's core material in GLSL, as a viewer would write it. It takes all five maps with factors of
// 1, a mesh with tangents, directional lights and an environment.
#pragma once

namespace frustum::test {

inline constexpr const char* kGlslPhysicalVertex = R"(
uniform mat4 clip_from_model, world_from_model;
uniform mat3 normal_matrix;
uniform vec3 eye;
in vec3 position, normal;
in vec2 uv;
in vec4 tangent;
out vec3 v_to_eye, v_normal;
out vec4 v_tangent;
out vec2 v_uv;
void main() {
  gl_Position = clip_from_model * vec4(position, 1);
  v_to_eye = eye - (world_from_model * vec4(position, 1)).xyz;
  v_normal = normal_matrix * normal;
  v_tangent = vec4(mat3(world_from_model) * tangent.xyz, tangent.w);
  v_uv = uv;
}
)";

inline constexpr const char* kGlslPhysicalFragment = R"(
uniform sampler2D image, metallic_roughness_map, normal_map, occlusion_map, emissive_map, split_sum;
uniform samplerCube environment;
uniform vec3 light_color[LIGHTS + 1];
uniform vec4 light_source[LIGHTS + 1];
in vec3 v_to_eye, v_normal;
in vec4 v_tangent;
in vec2 v_uv;

vec3 PbrNeutral(vec3 c) {
  float least = min(min(c.r, c.g), min(c.b, 0.08));
  c -= least - 6.25 * least * least;
  float peak = max(max(c.r, c.g), max(c.b, 0.76));
  float new_peak = 1.0 - 0.0576 / (peak - 0.52);
  return mix(vec3(new_peak), c * (new_peak / peak), 1.0 / (0.15 * (peak - new_peak) + 1.0));
}

void main() {
  vec3 base = texture(image, v_uv).rgb;
  vec3 finish = texture(metallic_roughness_map, v_uv).rgb;
  float roughness = finish.g, metallic = finish.b, alpha = roughness * roughness;
  vec3 n = normalize(v_normal), t = normalize(v_tangent.xyz), v = normalize(v_to_eye);
  n = normalize(mat3(t, v_tangent.w * cross(n, t), n) * (2.0 * texture(normal_map, v_uv).xyz - 1.0));
  float n_dot_v = clamp(dot(n, v), 1e-3, 1.0);
  vec3 f0 = mix(vec3(0.04), base, metallic), diffuse = base * (1.0 - metallic);

  vec2 albedos = texture(split_sum, vec2(n_dot_v, roughness)).rg;
  vec3 one = f0 * albedos.x + albedos.y;
  vec3 again = (1.0 - albedos.x - albedos.y) * mix(f0, vec3(1), 1.0 / 21.0);
  vec3 several = one * again / (1.0 - again);
  vec3 glossy = textureLod(environment, mix(reflect(-v, n), n, alpha), roughness * ROUGHEST).rgb;
  vec3 matt = textureLod(environment, n, ROUGHEST).rgb;
  vec3 c = texture(occlusion_map, v_uv).r *
           (one * glossy + (several + diffuse * (1.0 - one - several)) * matt);

  float a2 = max(alpha * alpha, 1e-6);
  for (int i = 0; i < LIGHTS; ++i) {
    vec3 l = light_source[i].xyz, h = normalize(l + v);
    float n_dot_l = max(dot(n, l), 0.0), n_dot_h = dot(n, h), x = 1.0 - dot(v, h);
    float root = 1.0 + (a2 - 1.0) * n_dot_h * n_dot_h;
    float lobe = 0.5 * a2 / (root * root * (n_dot_l * sqrt(mix(n_dot_v * n_dot_v, 1.0, a2)) +
                                            n_dot_v * sqrt(mix(n_dot_l * n_dot_l, 1.0, a2))));
    vec3 fresnel = mix(f0, vec3(1), x * x * (x * x) * x);
    c += n_dot_l * light_color[i] * mix(diffuse, vec3(lobe), fresnel);
  }
  gl_FragColor = vec4(PbrNeutral(c + texture(emissive_map, v_uv).rgb), 1);
}
)";

}  // namespace frustum::test
