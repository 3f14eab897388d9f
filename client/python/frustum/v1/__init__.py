"""The messages and gRPC stubs of the contract, as protoc makes them from the proto files."""
