// Where the core's Eigen types meet protobuf's arrays of doubles.
#ifndef PACSWARM_COMMON_MODEL_PROTO_ARRAYS_H_
#define PACSWARM_COMMON_MODEL_PROTO_ARRAYS_H_

#include "common/model/gaussian.h"
#include "common/model/matrices.h"
#include "google/protobuf/repeated_field.h"

namespace pacswarm {

using Doubles = google::protobuf::RepeatedField<double>;

// Reserve alone is a call into the library, even where there is room.
template <typename Field>
void MakeRoom(Field& field, int more) {
  if (field.Capacity() - field.size() < more)
    field.Reserve(field.size() + more);
}

template <int N>
void Append(const Eigen::Matrix<double, N, 1>& vector, Doubles& out) {
  MakeRoom(out, N);
  auto room = Eigen::Matrix<double, N, 1>::Map(out.AddNAlreadyReserved(N));
  CopyMatrix(vector, room);
}

// The `index`th of a row of 3-vectors.
inline Vector3 VectorAt(const Doubles& values, int index) {
  return Vector3::Map(values.data() + 3 * index);
}

// The `index`th of a row of measurements of `size` numbers, padded with zeros.
inline Vector3 MeasurementAt(const Doubles& values, int size, int index) {
  Vector3 measurement = Vector3::Zero();
  for (int i = 0; i < size; ++i) measurement[i] = values[size * index + i];
  return measurement;
}

// The two parts of the `index`th of a row of tracks.
inline auto StateAt(const Doubles& tracks, int index) {
  return Vector6::Map(tracks.data() + kTrackSize * index);
}
inline auto PackedAt(const Doubles& tracks, int index) {
  return Packed6::Map(tracks.data() + kTrackSize * index + kStateSize);
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_PROTO_ARRAYS_H_
