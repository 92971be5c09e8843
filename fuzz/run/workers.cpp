#include "fuzz/run/workers.h"

#include <fmt/core.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <map>
#include <system_error>
#include <utility>

#include "os/memory.h"

namespace finis::fuzz {
namespace {

constexpr int kPollMilliseconds = 20;
constexpr int kKeptBytes = 16 << 20;

// The first byte of a message from a worker.
constexpr char kNoteTag = 'n';
constexpr char kDoneTag = 'd';
constexpr char kThrownTag = 't';

/// A peer that is gone shows at the next `receive_message`.
void send_message(int channel, std::string_view message) {
  const std::uint64_t size = message.size();
  std::string bytes(sizeof size, '\0');
  std::memcpy(bytes.data(), &size, sizeof size);
  bytes += message;
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent = ::send(channel, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
}

bool receive_bytes(int channel, void* into, std::size_t count) {
  for (std::size_t done = 0; done < count;) {
    const ssize_t got = ::recv(channel, static_cast<char*>(into) + done, count - done, MSG_WAITALL);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) done += static_cast<std::size_t>(got);
  }
  return true;
}

std::optional<std::string> receive_message(int channel) {
  std::uint64_t size = 0;
  if (!receive_bytes(channel, &size, sizeof size)) return std::nullopt;
  std::string message(size, '\0');
  if (!receive_bytes(channel, message.data(), size)) return std::nullopt;
  return message;
}

void kill_own_group(int /*signal*/) { ::kill(0, SIGKILL); }

}  // namespace

Workers::Workers(unsigned count, WorkLimits limits, Serve serve, const Budget& budget)
    : workers_(count), limits_(limits), serve_(std::move(serve)), budget_(budget) {}

Workers::~Workers() {
  for (Worker& worker : workers_) stop(worker);
}

void Workers::start(Worker& worker) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  }
  const pid_t process = ::fork();
  if (process == 0) {
    ::close(ends[0]);
    serve_forever(ends[1]);
  }
  const int error = errno;
  ::close(ends[1]);
  if (process < 0) {
    ::close(ends[0]);
    throw std::system_error(error, std::generic_category(), "cannot start a worker");
  }
  ::setpgid(process, process);
  worker.process = process;
  worker.channel = ends[0];
}

void Workers::serve_forever(int channel) const {
  // In a group of its own, it takes the tools that it started with it, also when its parent is killed.
  if (::setpgid(0, 0) != 0) std::_Exit(1);
  std::signal(SIGTERM, kill_own_group);
  std::signal(SIGTTOU, SIG_IGN);
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  const rlimit no_core{0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  // Small requests would spend a third of their time on pages that the last one gave back.
  for (const int setting : {M_TRIM_THRESHOLD, M_MMAP_THRESHOLD, M_TOP_PAD}) ::mallopt(setting, kKeptBytes);
  const Note note = [&](std::string_view text) { send_message(channel, kNoteTag + std::string(text)); };
  while (const auto request = receive_message(channel)) {
    try {
      send_message(channel, kDoneTag + serve_(*request, note));
    } catch (const std::exception& error) {
      send_message(channel, kThrownTag + std::string(error.what()));
    }
  }
  std::_Exit(0);
}

int Workers::stop(Worker& worker) {
  int status = 0;
  if (worker.process == 0) return status;
  ::kill(-worker.process, SIGKILL);
  while (::waitpid(worker.process, &status, 0) < 0 && errno == EINTR) {
  }
  ::close(worker.channel);
  worker.process = 0;
  return status;
}

bool Workers::advance(Worker& worker, bool has_spoken) const {
  const auto finish = [&](Reply::End end, std::string text) {
    worker.reply.end = end;
    worker.reply.text = std::move(text);
    return true;
  };
  if (has_spoken) {
    const auto message = receive_message(worker.channel);
    if (!message) {
      const int status = stop(worker);
      return finish(Reply::End::Crashed, WIFSIGNALED(status)
                                             ? fmt::format("crashed: {}", strsignal(WTERMSIG(status)))
                                             : fmt::format("crashed: exit status {}", WEXITSTATUS(status)));
    }
    if (message->front() == kDoneTag) return finish(Reply::End::Done, message->substr(1));
    if (message->front() == kThrownTag) return finish(Reply::End::Crashed, "failed: " + message->substr(1));
    worker.reply.notes.push_back(message->substr(1));
    return false;
  }
  if (std::chrono::duration<double>(Budget::Clock::now() - worker.start).count() > limits_.seconds) {
    stop(worker);
    return finish(Reply::End::OutOfTime, fmt::format("no answer in {} s", limits_.seconds));
  }
  if (limits_.megabytes && os::resident_megabytes(std::to_string(worker.process)) >= *limits_.megabytes) {
    stop(worker);
    return finish(Reply::End::OutOfMemory, fmt::format("no answer in {} MB", *limits_.megabytes));
  }
  return false;
}

void Workers::run(std::uint64_t count, const std::function<std::string(std::uint64_t)>& request,
                  const std::function<bool(std::uint64_t, const Reply&)>& receive,
                  const std::function<void(std::uint64_t, const Reply&)>& on_arrival) {
  std::map<std::uint64_t, Reply> arrived;
  std::vector<pollfd> channels(workers_.size());
  for (std::uint64_t sent = 0, received = 0; received < count;) {
    budget_.check();
    for (std::size_t place = 0; place < workers_.size(); ++place) {
      Worker& worker = workers_[place];
      if (!worker.task && sent < count) {
        if (worker.process == 0) start(worker);
        send_message(worker.channel, request(sent));
        worker = {worker.process, worker.channel, sent++, Budget::Clock::now(), {}};
      }
      channels[place] = {worker.task ? worker.channel : -1, POLLIN, 0};
    }
    if (::poll(channels.data(), channels.size(), kPollMilliseconds) < 0) continue;
    for (std::size_t place = 0; place < workers_.size(); ++place) {
      Worker& worker = workers_[place];
      if (!worker.task || !advance(worker, channels[place].revents != 0)) continue;
      if (on_arrival) on_arrival(*worker.task, worker.reply);
      arrived.emplace(*std::exchange(worker.task, std::nullopt), std::move(worker.reply));
    }
    for (; arrived.contains(received); ++received) {
      if (receive(received, arrived.extract(received).mapped())) continue;
      for (Worker& worker : workers_) {
        if (std::exchange(worker.task, std::nullopt)) stop(worker);
      }
      return;
    }
  }
}

Reply Workers::ask(const std::string& request) {
  Reply answer;
  run(
      1, [&](std::uint64_t) { return request; },
      [&](std::uint64_t, const Reply& reply) {
        answer = reply;
        return true;
      });
  return answer;
}

}  // namespace finis::fuzz
