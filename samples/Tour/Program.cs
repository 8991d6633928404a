using Tour;

Lifetime.IdentityAndMemory();
Lifetime.Collection();
Keys.HashKeys();
Keys.OrderStates();
Methods.SendAndToProc();
Methods.GeneratedAccessors();
Methods.KeywordArguments();
Methods.UserInput();
