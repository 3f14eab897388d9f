#include "client/classroom/submissions/number_text.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "client/classroom/submissions/npy_numbers.h"
#include "client/formats/document/document.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/text_file.h"

namespace frustum::client {
namespace {

constexpr std::string_view kNumberSeparators = " \t;|()[]{}<>\"'";

// The stage that a label such as "Projection matrix" names, if it names just one.
std::optional<v1::NumberStage> StageNamedBy(std::string_view label) {
  std::string words = absl::AsciiStrToLower(SnakeCase(label) + " " + std::string(label));
  std::ranges::replace_if(
      words, [](char c) { return !absl::ascii_isalpha(c); }, ' ');
  std::optional<v1::NumberStage> named;
  for (const absl::string_view word : absl::StrSplit(words, ' ', absl::SkipEmpty())) {
    const std::optional<int> stage = FindEnumValue(
        *v1::NumberStage_descriptor(), word == "proj" ? "projection" : std::string(word));
    if (stage.value_or(0) == 0) continue;
    if (named && *named != *stage) return std::nullopt;
    named = static_cast<v1::NumberStage>(*stage);
  }
  return named;
}

// Empty if the word is not a number. Throws for one that is not finite.
std::optional<double> ToFinite(std::string_view word, const std::string& name, int line) {
  if (word.starts_with('+')) word.remove_prefix(1);
  if (word.ends_with('f') && !word.ends_with("inf")) word.remove_suffix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (word.empty() || end != word.data() + word.size()) return std::nullopt;
  if (error != std::errc() || !(std::abs(value) <= 1e38))
    BadInput("{}:{}: {} is not a finite number", name, line, Quoted(word));
  return value;
}

void AddJsonNumbers(const Value& value, const std::string& name, v1::NumberSet& set) {
  if (value.kind == Value::Kind::kNull) BadInput("{}:{}: null is not a number", name, value.line);
  if (const std::optional<double> number = ToFinite(value.text, name, value.line))
    set.add_values(*number);
  for (const Value& item : value.items) AddJsonNumbers(item, name, set);
}

// Takes what `frustum transform --json` prints, or any part of it.
void AddJsonStages(const Value& map, std::optional<uint32_t> node, const std::string& name,
                   std::vector<v1::NumberSet>& sets) {
  for (const Value& entry : map.items) {
    for (uint32_t i = 0; entry.key == "nodes" && i < entry.items.size(); ++i)
      AddJsonStages(entry.items[i], i, name, sets);
    const std::optional<v1::NumberStage> stage = StageNamedBy(entry.key);
    if (!stage || entry.items.empty()) continue;
    v1::NumberSet& set = sets.emplace_back();
    set.set_stage(*stage);
    if (node) set.set_node(*node);
    AddJsonNumbers(entry, name, set);
  }
}

std::vector<std::string> WordsOf(std::string_view text) {
  return absl::StrSplit(std::string(text), absl::ByAnyChar(std::string(kNumberSeparators) + "\n"),
                        absl::SkipEmpty());
}

// So it is if no number has a point, and no word has two commas between digits.
bool HasDecimalCommas(const std::string& text) {
  for (const std::string& word : WordsOf(text)) {
    int commas = 0;
    for (size_t i = 1; i + 1 < word.size(); ++i) {
      if (!absl::ascii_isdigit(word[i - 1]) || !absl::ascii_isdigit(word[i + 1])) continue;
      if (word[i] == '.' || (word[i] == ',' && ++commas > 1)) return false;
    }
  }
  return true;
}

class NumberTextReader {
 public:
  NumberTextReader(const std::string& text, const std::string& name)
      : name_(name), decimal_commas_(HasDecimalCommas(text)) {
    sets_.emplace_back();
    for (const absl::string_view line : absl::StrSplit(text, '\n')) {
      ++line_;
      ReadLine(
          std::string(line.substr(0, std::min({line.find('#'), line.find('%'), line.find("//")}))),
          line);
    }
    EndBlocks();
    std::erase_if(sets_, [](const v1::NumberSet& set) { return set.values().empty(); });
  }

  std::vector<v1::NumberSet> Take() { return std::move(sets_); }

 private:
  void ReadLine(std::string line, absl::string_view with_comment) {
    if (line.find("...") != std::string::npos)
      BadInput("{}:{}: numbers are left out at \"...\"; print them all", name_, line_);
    line.resize(std::min(line.find("dtype"), line.size()));
    // MATLAB wraps a wide matrix into blocks of columns.
    if (absl::StartsWith(absl::StripLeadingAsciiWhitespace(line), "Column")) {
      blocks_.emplace_back();
      return;
    }
    const size_t label_end = line.find_last_of(":=") + 1;
    std::string rest = line.substr(label_end);
    const std::vector<double> numbers = NumbersIn(rest);
    Label(numbers.empty() ? std::string(with_comment) : line.substr(0, label_end));
    if (numbers.size() == 1 && absl::EndsWith(absl::StripTrailingAsciiWhitespace(rest), "*")) {
      scale_ = numbers[0];
    } else if (!numbers.empty() && !blocks_.empty()) {
      blocks_.back().push_back(numbers);
    } else {
      // GLM prints a matrix column by column.
      const bool by_columns = numbers.size() == 16 && line.find("mat4") != std::string::npos;
      for (size_t i = 0; i < numbers.size(); ++i)
        sets_.back().add_values(scale_ * numbers[by_columns ? i % 4 * 4 + i / 4 : i]);
    }
  }

  // A line with words and fewer than three numbers is a heading, such as "Node 1".
  std::vector<double> NumbersIn(std::string text) const {
    for (size_t i = 0; i < text.size(); ++i) {
      if (text[i] != ',') continue;
      const bool in_number =
          i > 0 && absl::ascii_isdigit(text[i - 1]) && absl::ascii_isdigit(text[i + 1]);
      text[i] = decimal_commas_ && in_number ? '.' : ' ';
    }
    std::vector<double> numbers;
    bool has_words = false;
    for (const std::string& word : WordsOf(text)) {
      if (const std::optional<double> number = ToFinite(word, name_, line_)) {
        numbers.push_back(*number);
      } else if (absl::ascii_isdigit(word[word[0] == '-' ? 1 : 0]) &&
                 word.find('x') == std::string::npos) {
        BadInput("{}:{}: {} is not a number", name_, line_, Quoted(word));
      } else {
        has_words |= absl::ascii_isalpha(word[0]) && word.find('.') == std::string::npos;
      }
    }
    return has_words && numbers.size() < 3 ? std::vector<double>() : numbers;
  }

  // Numbers under the same label, wherever it stands, make one set.
  void Label(const std::string& label) {
    const std::optional<v1::NumberStage> stage = StageNamedBy(label);
    if (!stage && label.find('=') == std::string::npos) return;
    EndBlocks();
    scale_ = 1;
    if (!stage) return;
    auto set = std::ranges::find(sets_, *stage, &v1::NumberSet::stage);
    if (set == sets_.end()) set = sets_.emplace(set);
    set->set_stage(*stage);
    std::rotate(set, set + 1, sets_.end());
  }

  void EndBlocks() {
    for (size_t row = 0; !blocks_.empty() && row < blocks_[0].size(); ++row) {
      for (const auto& block : blocks_) {
        if (block.size() != blocks_[0].size())
          BadInput("{}:{}: the blocks of columns differ in length", name_, line_);
        for (const double value : block[row]) sets_.back().add_values(scale_ * value);
      }
    }
    blocks_.clear();
  }

  const std::string& name_;
  const bool decimal_commas_;
  int line_ = 0;
  double scale_ = 1;
  std::vector<std::vector<std::vector<double>>> blocks_;
  std::vector<v1::NumberSet> sets_;
};

std::vector<v1::NumberSet> ReadNumberText(const std::string& text, const std::string& name) {
  if (text.find('\0') != std::string::npos)
    BadInput("{}: this is not text, and not a NumPy file", name);
  const size_t first = text.find_first_not_of(" \t\n");
  const size_t second = text.find_first_not_of(" \t\n", first + 1);
  if (second == std::string::npos || text[first] != '{' || text[second] != '"')
    return NumberTextReader(text, name).Take();
  const Value root = ParseJson(text, name);
  std::vector<v1::NumberSet> sets;
  AddJsonStages(root, std::nullopt, name, sets);
  if (sets.empty()) AddJsonNumbers(root, name, sets.emplace_back());
  return sets;
}

}  // namespace

std::vector<v1::NumberSet> ReadNumbers(std::string bytes, const std::string& name) {
  std::vector<v1::NumberSet> sets =
      IsNpy(bytes) ? std::vector{ReadNpyNumbers(bytes, name)}
                   : ReadNumberText(absl::StrReplaceAll(DecodeText(std::move(bytes), name),
                                                        {{"\u2212", "-"}, {"\u00A0", " "}}),
                                    name);
  if (sets.empty() || sets[0].values().empty()) BadInput("{}: there are no numbers in it", name);
  return sets;
}

std::vector<v1::NumberSet> PickStage(std::vector<v1::NumberSet> sets, const v1::NumberSet& wanted,
                                     const std::string& name) {
  if (sets.size() == 1) sets[0].set_stage(wanted.stage());
  std::erase_if(sets, [&](const v1::NumberSet& set) {
    return set.stage() != wanted.stage() ||
           (set.has_node() && wanted.has_node() && set.node() != wanted.node());
  });
  if (sets.empty())
    BadInput("{}: it labels several stages, but not {}", name, ShortNameOf(wanted.stage()));
  // As one set, so that a node that is left out is missed.
  v1::NumberSet joined = wanted;
  for (const v1::NumberSet& set : sets) joined.mutable_values()->MergeFrom(set.values());
  return {joined};
}

}  // namespace frustum::client
