package org.mfbsdft.internal.parallel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.mfbsdft.internal.core.CalculationException;

/**
 * The world communicator of MPJ Express. Its classes are reached by reflection, because they are
 * not on Maven Central and because each rank has its own copy in its thread's class loader.
 */
final class MpjCommunicator implements Communicator {
  private final Object world;
  private final Object doubleType;
  private final Object sum;
  private final Method reduce;
  private final Method broadcast;
  private final int rank;
  private final int size;

  /** Starts MPJ Express with the arguments that its starter gave to the main method. */
  MpjCommunicator(String[] args) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      Class<?> mpi = loader.loadClass("mpi.MPI");
      Class<?> comm = loader.loadClass("mpi.Intracomm");
      Class<?> type = loader.loadClass("mpi.Datatype");
      Class<?> op = loader.loadClass("mpi.Op");
      mpi.getMethod("Init", String[].class).invoke(null, (Object) args);
      world = mpi.getField("COMM_WORLD").get(null);
      doubleType = mpi.getField("DOUBLE").get(null);
      sum = mpi.getField("SUM").get(null);
      reduce =
          comm.getMethod(
              "Reduce",
              Object.class,
              int.class,
              Object.class,
              int.class,
              int.class,
              type,
              op,
              int.class);
      broadcast = comm.getMethod("Bcast", Object.class, int.class, int.class, type, int.class);
      rank = (Integer) comm.getMethod("Rank").invoke(world);
      size = (Integer) comm.getMethod("Size").invoke(world);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  /** Sums on rank 0 and sends the result back, so that all ranks hold the same bits. */
  @Override
  public void sum(double[] values) {
    if (values.length > 0) {
      invoke(reduce, values.clone(), 0, values, 0, values.length, doubleType, sum, 0);
      broadcast(values);
    }
  }

  @Override
  public void broadcast(double[] values) {
    if (values.length > 0) {
      invoke(broadcast, values, 0, values.length, doubleType, 0);
    }
  }

  private void invoke(Method method, Object... arguments) {
    try {
      method.invoke(world, arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static CalculationException failure(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException call ? call.getTargetException() : e;
    return new CalculationException(
        "MPJ Express failed (" + cause + "). Check that MPJ_HOME holds MPJ Express 0.44.", cause);
  }
}
