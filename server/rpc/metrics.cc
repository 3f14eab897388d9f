#include "server/rpc/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/exposer.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>

#include <optional>
#include <stdexcept>

namespace frustum::server {
namespace {

const prometheus::Histogram::BucketBoundaries kSecondsBuckets = {
    0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60};

struct Gauges final : prometheus::Collectable {
  std::vector<prometheus::MetricFamily> Collect() const override {
    std::vector<prometheus::MetricFamily> families;
    for (const auto& [family, read] : all)
      families.emplace_back(family).metric.emplace_back().gauge.value = read();
    return families;
  }

  std::vector<std::pair<prometheus::MetricFamily, std::function<double()>>> all;
};

}  // namespace

struct Metrics::State {
  std::shared_ptr<prometheus::Registry> registry = std::make_shared<prometheus::Registry>();
  std::shared_ptr<Gauges> gauges = std::make_shared<Gauges>();
  prometheus::Family<prometheus::Counter>& calls = prometheus::BuildCounter()
                                                       .Name("frustum_calls_total")
                                                       .Help("Calls that have ended.")
                                                       .Register(*registry);
  prometheus::Family<prometheus::Histogram>& seconds =
      prometheus::BuildHistogram()
          .Name("frustum_call_seconds")
          .Help("From a call's arrival to its end.")
          .Register(*registry);
  prometheus::Histogram& queue_seconds = prometheus::BuildHistogram()
                                             .Name("frustum_queue_seconds")
                                             .Help("How long a call waited for its turns.")
                                             .Register(*registry)
                                             .Add({}, kSecondsBuckets);
  std::optional<prometheus::Exposer> exposer;
};

Metrics::Metrics() : state_(std::make_unique<State>()) {}
Metrics::~Metrics() = default;

void Metrics::AddGauge(const std::string& name, const std::string& help,
                       std::function<double()> read) {
  state_->gauges->all.emplace_back(
      prometheus::MetricFamily{name, help, prometheus::MetricType::Gauge, {}}, std::move(read));
}

int Metrics::Listen(const std::string& address) {
  try {
    prometheus::Exposer& exposer = state_->exposer.emplace(address);
    exposer.RegisterCollectable(state_->registry);
    exposer.RegisterCollectable(state_->gauges);
    return exposer.GetListeningPorts().at(0);
  } catch (const std::exception&) {
    throw std::runtime_error("cannot serve metrics on " + address +
                             "; is the address in use, or not a numeric one of this machine?");
  }
}

void Metrics::CountCall(const char* method, const char* code, double seconds,
                        double seconds_in_queue) {
  if (!state_->exposer) return;
  state_->calls.Add({{"method", method}, {"code", code}}).Increment();
  state_->seconds.Add({{"method", method}}, kSecondsBuckets).Observe(seconds);
  state_->queue_seconds.Observe(seconds_in_queue);
}

}  // namespace frustum::server
