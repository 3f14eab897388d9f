#pragma once

#include <clocale>

namespace frustum::client {

// Makes UTF-8 this thread's encoding while it lives. libarchive turns names into the thread's
// encoding, and gives none that it cannot.
class Utf8Locale {
 public:
  Utf8Locale() : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(own_)) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(before_);
    if (own_ != nullptr) freelocale(own_);
  }

 private:
  locale_t own_, before_;
};

}  // namespace frustum::client
