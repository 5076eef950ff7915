# An agent that is a separate Python program flies beside a built-in one.
# It needs python3-protobuf; docs/protocol.md explains how it joins.
steps: 1000
agents:
  programs:
    - agent: 1
      command: [./agent.py]
      folder: ../examples/python
link:
  latency: 1ms
