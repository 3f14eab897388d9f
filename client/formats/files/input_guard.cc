#include "client/formats/files/input_guard.h"

#include <mutex>
#include <optional>
#include <set>

#include "client/formats/files/failure.h"
#include "system/precondition.h"

namespace frustum::client {
namespace {

std::mutex inputs_mutex;
std::optional<std::set<std::filesystem::path>>
    inputs;  // Without links. Set while there is a guard.
thread_local int pauses = 0;

}  // namespace

InputGuard::InputGuard() {
  const std::scoped_lock lock(inputs_mutex);
  FRUSTUM_REQUIRE(!inputs);
  inputs.emplace();
}

InputGuard::~InputGuard() {
  const std::scoped_lock lock(inputs_mutex);
  inputs.reset();
}

InputGuard::Pause::Pause() { ++pauses; }
InputGuard::Pause::~Pause() { --pauses; }

void InputGuard::NoteRead(const std::filesystem::path& path) {
  const std::scoped_lock lock(inputs_mutex);
  if (!inputs || pauses > 0) return;
  std::error_code absent;
  if (std::filesystem::path real = std::filesystem::canonical(path, absent); !absent)
    inputs->insert(std::move(real));
}

// A hard link needs no care, since a file is replaced by renaming and not written in place.
void InputGuard::CheckNotRead(const std::filesystem::path& path) {
  const std::scoped_lock lock(inputs_mutex);
  std::error_code absent;
  if (inputs && inputs->contains(std::filesystem::canonical(path, absent)))
    BadInput("{}: this command reads that file, and will not overwrite it; choose another name",
             path.string());
}

}  // namespace frustum::client
