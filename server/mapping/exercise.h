// The grading service's messages between the wire and the core.
#pragma once

#include "core/grade/diagnose/comparison.h"
#include "core/grade/diagnose/numbers.h"
#include "frustum/v1/grading_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

// The request's convention, if it has one, takes the place of that of its options. With
// `has_reference`, a picture will give the colours, so the scene may have any shading.
grade::Exercise ToExercise(const v1::CheckTestRequest& request, JobContext& context,
                           bool has_reference = false);

// The exercise with the colours of an instructor's picture. Refuses one that does not fit it.
grade::Exercise WithReference(grade::Exercise exercise, const v1::Image& reference,
                              JobContext& context);

grade::Tolerances ToTolerances(const v1::Tolerances& wire);

// Refuses a set that has no stage, or a node that the exercise lacks.
grade::NumberSet ToNumberSet(const v1::NumberSet& wire, const grade::Exercise& exercise,
                             const Field& field);

v1::NumberStage ToWire(grade::NumberStage stage);

// As a student sees it: without how_to_reveal.
v1::Mistake ToWire(const grade::Mistake& mistake);

v1::Comparison ToWire(const grade::PictureComparison& comparison);
v1::Comparison ToWire(const grade::NumberComparison& comparison);

}  // namespace frustum::server
