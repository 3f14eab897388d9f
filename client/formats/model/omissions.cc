#include "client/formats/model/omissions.h"

#include "client/formats/files/failure.h"

namespace frustum::client {

void Omissions::Add(const std::string& sentence, std::string_view name) {
  std::set<std::string>& names = names_[sentence];
  if (!name.empty()) names.emplace(name);
}

void Omissions::AddWarningsTo(ImportedModel& model) const {
  constexpr size_t kMostNamed = 3;
  for (const auto& [sentence, names] : names_) {
    std::string warning = sentence;
    size_t named = 0;
    for (auto name = names.begin(); name != names.end() && named < kMostNamed; ++name)
      warning += (named++ == 0 ? ": " : ", ") + Quoted(*name);
    if (names.size() > named) warning += fmt::format(" and {} more", names.size() - named);
    model.add_warnings(warning);
  }
}

void WarnOfWhatMaterialsLose(ImportedModel& model) {
  std::set<uint32_t> used;
  for (const ImportedPart& part : model.parts()) {
    if (part.has_material()) used.insert(part.material());
  }
  Omissions omissions;
  for (const uint32_t number : used) {
    const ImportedMaterial& material = model.materials(static_cast<int>(number));
    for (const std::string& feature : material.left_out())
      omissions.Add("materials are drawn without their " + feature, material.name());
  }
  omissions.AddWarningsTo(model);
}

}  // namespace frustum::client
