package signalj.bench.weavers;

import org.aspectj.lang.annotation.AfterReturning;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;

/** Has AspectJ intercept each read and write of a signal field. */
@Aspect
public class Intercept {
  @Before("get(@signalj.Signal * *)")
  public void read() {}

  @AfterReturning("set(@signalj.Signal * *)")
  public void written() {}
}
