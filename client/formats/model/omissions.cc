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

}  // namespace frustum::client
