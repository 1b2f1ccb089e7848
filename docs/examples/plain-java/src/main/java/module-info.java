module com.example {
    requires org.mmeengine;
}
