#include "server/rpc/methods.h"

#include <gmock/gmock.h>

#include <set>

#include "frustum/v1/asset_service.pb.h"
#include "frustum/v1/grading_service.pb.h"
#include "frustum/v1/render_service.pb.h"

namespace frustum::test {
namespace {

TEST(Methods, EveryMethodOfTheContractIsServedOnceByAJobOfItsOwn) {
  std::vector<std::string> declared;
  for (const google::protobuf::FileDescriptor* file :
       {v1::RenderRequest::descriptor()->file(), v1::UploadAssetRequest::descriptor()->file(),
        v1::CompareImageRequest::descriptor()->file()}) {
    const google::protobuf::ServiceDescriptor& service = *file->service(0);
    for (int i = 0; i < service.method_count(); ++i)
      declared.push_back(service.method(i)->full_name());
  }
  std::vector<std::string> served;
  std::set<void (*)(server::Call&)> jobs;
  for (const server::Method& method : server::AllMethods()) {
    served.push_back(fmt::format("{}.{}", method.service, method.name));
    jobs.insert(method.serve);
  }
  EXPECT_THAT(served, testing::UnorderedElementsAreArray(declared));
  EXPECT_EQ(jobs.size(), declared.size());
}

}  // namespace
}  // namespace frustum::test
