# The paper's study with each role in a container. No port is published.
#   RUN=monday docker compose -f deploy/compose.yaml up --build --scale worker=4
name: spuc

# Each service gets a tag of its own, since builds that share one can fail. They share every layer.
x-role: &role
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  configs:
    - source: client
      target: /etc/spuc.properties
  depends_on: [kafka, registry]
  restart: on-failure:3

configs:
  client:
    content: |
      bootstrap.servers=kafka:9092
      schema.registry.url=http://registry:8081

services:
  kafka:
    image: apache/kafka:4.1.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://kafka:9092,CONTROLLER://kafka:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    depends_on: [kafka]
    restart: on-failure
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://registry:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:9092

  iso:
    <<: *role
    command: [iso, /opt/spuc/examples/ieee118, --run, "${RUN:-demo}", --kafka-config, /etc/spuc.properties, --connect-timeout, "180"]

  worker:
    <<: *role
    command: [worker, --kafka-config, /etc/spuc.properties, --connect-timeout, "180"]
    deploy:
      replicas: 2

  genco-a:
    <<: *role
    command: [genco, /opt/spuc/examples/ieee118, --id, A, --run, "${RUN:-demo}", --kafka-config, /etc/spuc.properties, --connect-timeout, "180"]

  genco-b:
    <<: *role
    command: [genco, /opt/spuc/examples/ieee118, --id, B, --run, "${RUN:-demo}", --kafka-config, /etc/spuc.properties, --connect-timeout, "180"]

  recorder:
    <<: *role
    command: [record, --run, "${RUN:-demo}", --out, /results/latest, --kafka-config, /etc/spuc.properties, --connect-timeout, "180"]
    volumes:
      - results:/results

volumes:
  results:
