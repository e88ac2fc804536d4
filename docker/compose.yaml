# A bridge and two simulated boards. Build the image as the Dockerfile says, then:
#   docker compose -f docker/compose.yaml up
# gdb then connects to 127.0.0.1:3333, and the status page is on 127.0.0.1:8080.

x-locked-down: &locked-down
  image: ${MIPSBRIDGE_IMAGE:-mipsbridge}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-board: &board
  <<: *locked-down
  # A console has no /healthz, and connecting to it would disturb its client.
  healthcheck:
    disable: true

services:
  bridge:
    <<: *locked-down
    command: >-
      serve --bind 0.0.0.0 --allow ${MIPSBRIDGE_SUBNET:-172.30.33.0/24} --http-port 8080
      --board tcp:pmon:4001,name=pmon,tags=big
      --board tcp:ddb:4001,name=ddb,tags=little,monitor=ddb
    # There is no authentication, so only this machine is let in.
    ports:
      - "127.0.0.1:${MIPSBRIDGE_GDB_PORT-3333}:3333"
      - "127.0.0.1:${MIPSBRIDGE_HTTP_PORT-8080}:8080"
    volumes: ["state:/var/lib/mipsbridge"]
    # The serial driver is unpacked there and loaded.
    tmpfs: ["/tmp:exec,mode=1777"]
    depends_on: [pmon, ddb]
    # Time to take breakpoints off a slow board.
    stop_grace_period: 90s
    # For a real board, add --board /dev/ttyUSB0 above, and the number of the device's group:
    # devices: ["/dev/ttyUSB0"]
    # group_add: ["20"]

  pmon:
    <<: *board
    command: sim --debug-button --bind 0.0.0.0 --allow ${MIPSBRIDGE_SUBNET:-172.30.33.0/24}

  ddb:
    <<: *board
    command: >-
      sim --debug-button --bind 0.0.0.0 --allow ${MIPSBRIDGE_SUBNET:-172.30.33.0/24}
      --monitor ddb --endian little

networks:
  default:
    ipam:
      config:
        - subnet: ${MIPSBRIDGE_SUBNET:-172.30.33.0/24}

volumes:
  state:
