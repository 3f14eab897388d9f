// The container of a 3MF file: a zip archive of named parts, by the Open Packaging Conventions.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::client::three_mf {

// All of it throws a Failure that starts with the file's name.
class Package {
 public:
  Package(std::string_view bytes, std::string file_name);

  const std::string& file_name() const { return file_name_; }

  // The form that all spellings of a part's name share. They may differ in letter case, in
  // percent-encoding and in a leading slash.
  static std::string KeyOf(std::string_view part);

  bool Has(std::string_view part) const { return parts_.contains(KeyOf(part)); }
  const std::string& BytesOf(std::string_view part) const;

  // Whether a slicer has saved its instructions for a printer here.
  bool has_gcode() const { return has_gcode_; }

  // Counts memory that reading `part` is about to take, and refuses the file once that is out of
  // all proportion to its size.
  void Spend(size_t bytes, std::string_view part);

 private:
  struct Entry {
    std::string bytes;
    // Why it cannot be unpacked. That matters only if it is asked for, as a thumbnail never is.
    std::string damage;
  };

  // Returns the size of each file in the archive. It keeps none of their bytes, so one that unpacks
  // to too much is refused before it has cost any memory.
  std::vector<size_t> SpendOnParts(std::string_view bytes);

  std::string file_name_;
  size_t bytes_left_;
  std::map<std::string, Entry> parts_;
  bool has_gcode_ = false;
};

}  // namespace frustum::client::three_mf
