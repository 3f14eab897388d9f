#include "system/interrupt.h"

#include <unistd.h>

#include <array>
#include <csignal>

namespace frustum {
namespace {

constexpr std::array kInterrupts = {SIGINT, SIGTERM, SIGHUP};
constexpr size_t kSlots = 512;

std::array<std::atomic<const InterruptCleanup*>, kSlots> registered;
std::atomic<bool> interrupted = false;

// Once the clean-up has begun, no other thread may free what it reads.
void HaltIfInterrupted() {
  while (interrupted) pause();
}

}  // namespace

// Other threads would go on writing into the folders, and would take their loss for missing files.
// So the process becomes a shell that removes them: an exec ends all other threads at once, is safe
// in a signal handler, and keeps whoever waits for this process waiting until all is gone.
struct InterruptHandler {
  static void Handle(int signal) {
    // A program may have locked folders of its own, and may take a moment to die.
    constexpr const char* kScript =
        "PATH=/usr/bin:/bin; for try in 1 2 3; do rm -rf -- \"$@\" && break; "
        "chmod -R u+rwx -- \"$@\"; done 2>/dev/null; exit $0";
    if (interrupted.exchange(true)) HaltIfInterrupted();
    for (const int number : kInterrupts) std::signal(number, SIG_IGN);
    const int status = 128 + signal;
    const std::array<char, 4> digits = {'1', static_cast<char>('0' + status / 10 % 10),
                                        static_cast<char>('0' + status % 10)};
    std::array<const char*, kSlots + 5> words = {"sh", "-c", kScript, digits.data()};
    size_t count = 4;
    for (const auto& slot : registered) {
      const InterruptCleanup* entry = slot;
      if (entry == nullptr) continue;
      if (entry->group_ != 0) kill(-entry->group_, SIGKILL);
      if (entry->group_ == 0) words[count++] = entry->folder_.c_str();
    }
    if (count > 4) execv("/bin/sh", const_cast<char* const*>(words.data()));
    std::signal(signal, SIG_DFL);
    raise(signal);
  }
};

void CleanUpOnInterrupt() {
  for (const int number : kInterrupts) {
    if (std::signal(number, InterruptHandler::Handle) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

InterruptCleanup::InterruptCleanup(std::string absolute_folder)
    : folder_(std::move(absolute_folder)) {
  Register();
}

InterruptCleanup::InterruptCleanup(pid_t process_group) : group_(process_group) { Register(); }

void InterruptCleanup::Register() {
  for (auto& slot : registered) {
    if (const InterruptCleanup* none = nullptr; !slot.compare_exchange_strong(none, this)) continue;
    slot_ = &slot;
    break;
  }
  HaltIfInterrupted();
}

InterruptCleanup::~InterruptCleanup() {
  if (slot_ != nullptr) *slot_ = nullptr;
  HaltIfInterrupted();
}

}  // namespace frustum
