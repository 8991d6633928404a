using Tour;

Lifetime.IdentityAndMemory();
Lifetime.Collection();
Lifetime.SharedStrings();
Keys.HashKeys();
Keys.OrderStates();
Methods.SendAndToProc();
Methods.GeneratedAccessors();
Methods.KeywordArguments();
Methods.UserInput();
