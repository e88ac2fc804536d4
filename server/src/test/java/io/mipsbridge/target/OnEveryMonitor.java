package io.mipsbridge.target;

import io.mipsbridge.simulator.MonitorProfile;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test with each of the simulator's six monitors. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@EnumSource(MonitorProfile.class)
@interface OnEveryMonitor {}
